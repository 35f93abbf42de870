# Verilator's own verilate() compiles each generated file alone. Here a model becomes one file to
# include, so that the compiler can inline it into the loop that clocks it.

# Gives a C++ target the Verilator runtime, and a place for models.
function(lvdsim_use_verilator target)
  set(runtime ${LVDSIM_VERILATOR_ROOT}/include/verilated.cpp
              ${LVDSIM_VERILATOR_ROOT}/include/verilated_threads.cpp)
  target_sources(${target} PRIVATE ${runtime})
  # It is not our code, and runs only when a model is made.
  set_source_files_properties(${runtime} PROPERTIES COMPILE_OPTIONS "-w;-O1")
  target_include_directories(${target} SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/verilated
    ${LVDSIM_VERILATOR_ROOT}/include ${LVDSIM_VERILATOR_ROOT}/include/vltstd)
  # Vectors made of registers that were just written one by one stall the processor.
  target_compile_options(${target} PRIVATE $<$<COMPILE_LANGUAGE:CXX>:-fno-tree-slp-vectorize>)
  # Under clang, the assertions in the runtime would need libatomic.
  target_compile_definitions(${target} PRIVATE $<$<COMPILE_LANGUAGE:CXX>:NDEBUG>)
  set_target_properties(${target} PROPERTIES CXX_STANDARD 17 CXX_STANDARD_REQUIRED ON)
endfunction()

# Makes <MODEL.inc> from the top module in SOURCE. Further arguments go to Verilator.
function(lvdsim_verilate target model source)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/verilated)
  file(GLOB modules CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/*.v)
  file(MAKE_DIRECTORY ${folder})
  add_custom_command(
    OUTPUT ${folder}/${model}.inc
    COMMAND sh -c "rm -f ${model}*"
    COMMAND ${LVDSIM_VERILATOR} --cc -O3 --x-assign fast --x-initial fast --prefix ${model}
            --Mdir . -y ${PROJECT_SOURCE_DIR}/rtl ${ARGN} ${source}
    COMMAND sh -c "cat ${model}*.cpp >${model}.inc"
    WORKING_DIRECTORY ${folder}
    DEPENDS ${source} ${modules}
    COMMENT "Verilating ${model}" VERBATIM)
  target_sources(${target} PRIVATE ${folder}/${model}.inc)
endfunction()
