<?xml version="1.0" encoding="UTF-8"?>
<!-- Cairn in place of slam_toolbox's online_async_launch.py. -->
<launch>
  <arg name="home" default="cairn-slam" description="The folder that keeps the map from one start to the next"/>
  <arg name="slam_params_file" default="$(dirname)/parameters.yaml" description="A parameter file of slam_toolbox"/>
  <arg name="namespace" default=""/>
  <arg name="use_sim_time" default="false"/>
  <arg name="cairn" default="$(dirname)/../../bin/cairn"/>

  <!-- Cairn finishes and writes its map when it is stopped, which can take longer than the usual five seconds. -->
  <let name="sigterm_timeout" value="60"/>
  <executable name="slam_toolbox" output="screen"
    cmd="$(var cairn) run ros2:/$(var namespace) --home $(var home) --ros-args --params-file $(var slam_params_file) -p use_sim_time:=$(var use_sim_time)"/>
</launch>
