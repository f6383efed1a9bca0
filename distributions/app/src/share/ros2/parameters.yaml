# What the launch files use unless they are given a robot's own file. Topics and frames are left for Cairn to find.
slam_toolbox:
  ros__parameters:
    resolution: 0.05
    map_update_interval: 5.0

amcl:
  ros__parameters:
    transform_tolerance: 1.0
