# FST is read where the reader was found, and otherwise refused.

if(TARGET lvdsim_fst)
  lvdsim_add_suite(fst.c)
else()
  lvdsim_add_suite(no_fst.c)
endif()
