# Each fuzz_NAME.c is a libFuzzer target, with its seeds and past crashers in corpus/NAME/.
# Every build replays that corpus as a test; LVDSIM_FUZZ links libFuzzer in place of replay.c.

file(GLOB targets CONFIGURE_DEPENDS fuzz_*.c)
foreach(source IN LISTS targets)
  cmake_path(GET source STEM target)
  string(REGEX REPLACE "^fuzz_" "" name ${target})
  add_executable(${target} ${source} $<$<NOT:$<BOOL:${LVDSIM_FUZZ}>>:replay.c>)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(${target} PRIVATE lvdsim_static)
  target_link_options(${target} PRIVATE $<$<BOOL:${LVDSIM_FUZZ}>:-fsanitize=fuzzer>)
  lvdsim_strict(${target})
  file(GLOB corpus CONFIGURE_DEPENDS corpus/${name}/*)
  if(NOT corpus)
    message(FATAL_ERROR "${target} has no seeds: add files to tests/fuzz/corpus/${name}/")
  endif()
  add_test(NAME ${target} COMMAND ${target} ${corpus})
endforeach()
