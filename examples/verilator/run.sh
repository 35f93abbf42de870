#!/bin/sh
# Builds and runs the example without CMake. Run it in this folder.
set -eu
verilator --cc --exe --build main.cpp top.v ../design/video.v ../design/lvds_out.v \
    "$(pkg-config --variable=module lvdsim-panel)" -LDFLAGS "$(pkg-config --libs lvdsim-panel)"
obj_dir/Vtop
