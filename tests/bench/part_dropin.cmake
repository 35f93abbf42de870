if(LVDSIM_RTL)
  enable_language(CXX)
  add_library(bench_dropin_models STATIC dropin_models.cpp)
  set(design dropin_design.v ${PROJECT_SOURCE_DIR}/rtl/lvdsim_transmitter.v
             ${PROJECT_SOURCE_DIR}/rtl/lvdsim_serializer.v)
  lvdsim_panel_verilate(bench_dropin_models PREFIX Vbare TOP_MODULE dropin_design
                        SOURCES ${design})
  lvdsim_panel_verilate(bench_dropin_models PREFIX Vwatched TOP_MODULE dropin_design
                        SOURCES ${design} VERILATOR_ARGS -DWATCHED)
  target_link_libraries(lvdsim_bench PRIVATE bench_dropin_models)
  target_compile_definitions(lvdsim_bench PRIVATE BENCH_DROPIN_MODELS)
endif()
