# The baselines are Verilated here, with a runtime of their own, as a user's models would be.
if(LVDSIM_RTL)
  enable_language(CXX)
  target_sources(lvdsim_bench PRIVATE rtl_baselines.cpp)
  target_include_directories(lvdsim_bench PRIVATE ${PROJECT_SOURCE_DIR}/sim)
  target_compile_definitions(lvdsim_bench PRIVATE LVDSIM_WITH_RTL)
  target_link_libraries(lvdsim_bench PRIVATE lvdsim::rtl_static)
  lvdsim_use_verilator(lvdsim_bench)
  lvdsim_verilate(lvdsim_bench Vsingle ${PROJECT_SOURCE_DIR}/rtl/lvdsim_receiver.v "-GOVERDRIVE=1'b0"
                  "-GSECOND_CHANNEL=1'b0")
  lvdsim_verilate(lvdsim_bench Vpair ${CMAKE_CURRENT_SOURCE_DIR}/rtl_pair.v)
endif()
