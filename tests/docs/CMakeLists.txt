# The docs' programs are linked as a user links them, which a sanitized library does not allow.
if(NOT LVDSIM_SANITIZE)
  lvdsim_add_suite(pages.c)
  add_dependencies(docs_pages lvdsim)
endif()
