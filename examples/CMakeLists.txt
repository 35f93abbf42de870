# Each C file here is a complete program. It exits with 0 when the link passes.

file(GLOB example_sources CONFIGURE_DEPENDS *.c)
foreach(source IN LISTS example_sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(example_${name} ${source})
  target_link_libraries(example_${name} PRIVATE lvdsim::lvdsim)
  lvdsim_strict(example_${name})
  add_test(NAME example_${name} COMMAND example_${name})
endforeach()
