# A sanitized library cannot be linked into a user's plain program, so these belong to plain builds.
if(NOT LVDSIM_SANITIZE)
  lvdsim_add_suite(routes.c)
  lvdsim_add_suite(headers.c)
  add_dependencies(install_headers lvdsim)
endif()
