# The drop-in module's glue. The DPI side needs no simulator to build; the VPI side needs a header.

set(module_folder ${CMAKE_INSTALL_DATADIR}/lvdsim)
set(vpi_folder ${CMAKE_INSTALL_LIBDIR}/lvdsim)

add_library(lvdsim_dpi STATIC dpi.c dropin.c)
add_library(lvdsim::dpi ALIAS lvdsim_dpi)
set_target_properties(lvdsim_dpi PROPERTIES EXPORT_NAME dpi POSITION_INDEPENDENT_CODE ON
                                            ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(lvdsim_dpi PUBLIC lvdsim_static Threads::Threads)
lvdsim_strict(lvdsim_dpi)
install(TARGETS lvdsim_dpi EXPORT lvdsimTargets)

find_path(LVDSIM_ICARUS_INCLUDE _pli_types.h PATH_SUFFIXES iverilog
          DOC "The folder of Icarus Verilog's vpi_user.h")
if(LVDSIM_ICARUS_INCLUDE)
  add_library(lvdsim_vpi MODULE vpi.c dropin.c)
  add_library(lvdsim::vpi ALIAS lvdsim_vpi)
  set_target_properties(lvdsim_vpi PROPERTIES EXPORT_NAME vpi OUTPUT_NAME lvdsim PREFIX ""
                                              SUFFIX .vpi C_VISIBILITY_PRESET hidden)
  target_include_directories(lvdsim_vpi SYSTEM PRIVATE ${LVDSIM_ICARUS_INCLUDE})
  target_link_libraries(lvdsim_vpi PRIVATE lvdsim_static Threads::Threads)
  lvdsim_strict(lvdsim_vpi)
  install(TARGETS lvdsim_vpi EXPORT lvdsimTargets LIBRARY DESTINATION ${vpi_folder})
else()
  message(STATUS "Icarus Verilog was not found: the drop-in module will work under Verilator only")
endif()

# For the build tree, and so for FetchContent.
set(module ${CMAKE_CURRENT_SOURCE_DIR}/lvdsim_panel.v)
set(pc_libdir ${PROJECT_BINARY_DIR})
set(pc_vpidir ${CMAKE_CURRENT_BINARY_DIR})
set(pc_module ${module})
configure_file(lvdsim-panel.pc.in ${PROJECT_BINARY_DIR}/lvdsim-panel.pc @ONLY)
configure_file(lvdsim-panel.cmake.in lvdsim-panel.cmake @ONLY)
include(${CMAKE_CURRENT_BINARY_DIR}/lvdsim-panel.cmake)

# Installed paths start from each file's own folder, so that the tree can be moved.
file(RELATIVE_PATH from_libdir ${CMAKE_INSTALL_FULL_LIBDIR}
     ${CMAKE_INSTALL_FULL_DATADIR}/lvdsim/lvdsim_panel.v)
set(module ../../${from_libdir})
set(pc_libdir "\${pcfiledir}/..")
set(pc_vpidir "\${libdir}/lvdsim")
set(pc_module "\${libdir}/${from_libdir}")
configure_file(lvdsim-panel.pc.in install/lvdsim-panel.pc @ONLY)
configure_file(lvdsim-panel.cmake.in install/lvdsim-panel.cmake @ONLY)
install(FILES lvdsim_panel.v DESTINATION ${module_folder})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/install/lvdsim-panel.pc
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/install/lvdsim-panel.cmake
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/lvdsim)
