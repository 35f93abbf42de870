# A user's project, in C only. It finds an installed lvdsim, or fetches one from LVDSIM_URL.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES C)

if(LVDSIM_URL)
  include(FetchContent)
  FetchContent_Declare(lvdsim GIT_REPOSITORY ${LVDSIM_URL} GIT_TAG main)
  FetchContent_MakeAvailable(lvdsim)
else()
  find_package(lvdsim 1.0 REQUIRED)
endif()

add_executable(with_shared harness.c)
target_link_libraries(with_shared PRIVATE lvdsim::lvdsim)
add_executable(with_static harness.c)
target_link_libraries(with_static PRIVATE lvdsim::lvdsim_static)
