# A user's project, in C only. It finds an installed lvdsim, or builds the one in LVDSIM_SOURCE.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES C)

if(LVDSIM_SOURCE)
  include(FetchContent)
  FetchContent_Declare(lvdsim SOURCE_DIR ${LVDSIM_SOURCE})
  FetchContent_MakeAvailable(lvdsim)
else()
  find_package(lvdsim 1.0 REQUIRED)
endif()

add_custom_target(both)
foreach(library rtl rtl_static)
  add_executable(${library} main.c)
  target_link_libraries(${library} PRIVATE lvdsim::${library})
  add_dependencies(both ${library})
endforeach()
