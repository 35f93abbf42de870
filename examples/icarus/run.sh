#!/bin/sh
# Builds and runs the example without CMake. Run it in this folder.
set -eu
iverilog -o bench.vvp bench.v ../design/video.v ../design/lvds_out.v \
    "$(pkg-config --variable=module lvdsim-panel)"
vvp -M "$(pkg-config --variable=vpidir lvdsim-panel)" -m lvdsim bench.vvp
