# The Verilog against the C models. Sanitized libraries cannot be linked into plain programs.

lvdsim_add_suite(icarus.c)
if(LVDSIM_RTL)
  foreach(suite chips lockstep overdrive panels command)
    lvdsim_add_suite(${suite}.c lvdsim::rtl_static)
  endforeach()
  if(NOT LVDSIM_SANITIZE)
    lvdsim_add_suite(library.c)
    add_dependencies(rtl_library lvdsim_rtl lvdsim_rtl_static)
  endif()
endif()
