<?xml version="1.0" encoding="UTF-8"?>
<!-- Cairn in place of AMCL, with the map server and the lifecycle manager of Nav2's localization_launch.py. -->
<launch>
  <arg name="map" description="The YAML file of the map"/>
  <arg name="home" default="cairn-amcl" description="The folder that keeps Cairn's state from one start to the next"/>
  <arg name="params_file" default="$(dirname)/parameters.yaml" description="A parameter file of Nav2"/>
  <arg name="namespace" default=""/>
  <arg name="use_sim_time" default="false"/>
  <arg name="cairn" default="$(dirname)/../../bin/cairn"/>

  <!-- Cairn finishes and writes its map when it is stopped, which can take longer than the usual five seconds. -->
  <let name="sigterm_timeout" value="60"/>
  <executable name="amcl" output="screen"
    cmd="$(var cairn) run ros2:/$(var namespace) --home $(var home) --localize ros2:/map --ros-args --params-file $(var params_file) -p use_sim_time:=$(var use_sim_time)"/>

  <node pkg="nav2_map_server" exec="map_server" name="map_server" namespace="$(var namespace)" output="screen">
    <param name="yaml_filename" value="$(var map)"/>
    <param name="use_sim_time" value="$(var use_sim_time)"/>
  </node>
  <node pkg="nav2_lifecycle_manager" exec="lifecycle_manager" name="lifecycle_manager_localization" namespace="$(var namespace)" output="screen">
    <param name="autostart" value="true"/>
    <param name="node_names" value="[map_server, amcl]"/>
    <param name="use_sim_time" value="$(var use_sim_time)"/>
  </node>
</launch>
