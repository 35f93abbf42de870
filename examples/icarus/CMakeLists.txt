cmake_minimum_required(VERSION 3.21)
project(example_icarus C)
enable_testing()
if(NOT TARGET lvdsim::lvdsim)
  find_package(lvdsim REQUIRED)
endif()

configure_file(small.ini small.ini COPYONLY)
lvdsim_add_icarus_test(example_icarus SOURCES bench.v ../design/video.v ../design/lvds_out.v)
