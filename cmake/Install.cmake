# What `cmake --install` lays down: command, libraries, headers, CMake package and pkg-config file.

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/lvdsim)

install(TARGETS lvdsim lvdsim_static lvdsim_command EXPORT lvdsimTargets)
install(DIRECTORY include/lvdsim TYPE INCLUDE)
install(EXPORT lvdsimTargets NAMESPACE lvdsim:: DESTINATION ${package_folder})

configure_package_config_file(cmake/lvdsimConfig.cmake.in lvdsimConfig.cmake
                              INSTALL_DESTINATION ${package_folder})
write_basic_package_version_file(lvdsimConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/lvdsimConfig.cmake
              ${PROJECT_BINARY_DIR}/lvdsimConfigVersion.cmake DESTINATION ${package_folder})

# Paths in a .pc file start from its own folder, so that the installed tree can be moved.
file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/lvdsim.pc.in lvdsim.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/lvdsim.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
