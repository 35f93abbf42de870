add_compile_definitions($<$<BOOL:${LVDSIM_RTL}>:WITH_RTL>)
lvdsim_add_suite(threads.c $<TARGET_NAME_IF_EXISTS:lvdsim::rtl_static>)

# Sanitizers bring their own allocator, and reserve far more address space than the memory cap.
if(NOT LVDSIM_SANITIZE)
  add_library(failing_malloc MODULE failing_malloc.c)
  lvdsim_strict(failing_malloc)
  lvdsim_add_suite(allocation.c)
  add_dependencies(robustness_allocation failing_malloc)
  lvdsim_add_suite(limits.c)
endif()
