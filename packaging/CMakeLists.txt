# What `cmake --install` puts in place, and the .deb that CPack makes of it.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

add_library(romless_shared SHARED $<TARGET_OBJECTS:romless_static>)
target_include_directories(romless_shared INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(romless_shared PRIVATE ${LIBPNG_LINK_LIBRARIES} ${CMAKE_DL_LIBS} m)
set_target_properties(romless_shared PROPERTIES
  OUTPUT_NAME romless EXPORT_NAME romless LINKER_LANGUAGE C
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} INTERPROCEDURAL_OPTIMIZATION ${ROMLESS_LTO})
add_dependencies(romless_shared romless_static)

install(TARGETS romless)
install(TARGETS romless_shared EXPORT romless)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/ TYPE INCLUDE)

# Both descriptions find the library from their own place, so that the prefix may be moved.
set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/romless)
install(EXPORT romless FILE romless-config.cmake NAMESPACE romless:: DESTINATION ${cmake_folder})
write_basic_package_version_file(romless-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/romless-config-version.cmake DESTINATION ${cmake_folder})
file(RELATIVE_PATH include_from_pkgconfig ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(romless.pc.in romless.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/romless.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

add_custom_command(OUTPUT romless.1 DEPENDS romless manual.awk
  COMMAND romless --help > help.txt
  COMMAND awk -v version=${PROJECT_VERSION} -v manual=${CMAKE_INSTALL_DOCDIR}/docs
          -f ${CMAKE_CURRENT_SOURCE_DIR}/manual.awk help.txt > romless.1)
add_custom_target(installable ALL DEPENDS romless.1 romless_shared)

set(data ${CMAKE_INSTALL_DATADIR})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/romless.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES completion.bash DESTINATION ${data}/bash-completion/completions RENAME romless)
install(FILES completion.zsh DESTINATION ${data}/zsh/vendor-completions RENAME _romless)
install(FILES romless.desktop DESTINATION ${data}/applications)
install(FILES romless.xml DESTINATION ${data}/mime/packages)
install(FILES romless.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/examples DESTINATION ${data}/romless)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC RENAME copyright)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Romless maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION otherosfs)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Runs, lists, checks and converts programs for both machines, with their\nfirmware written anew in C.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
# These are opened at run time, where dpkg-shlibdeps does not see them.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libsdl2-2.0-0, libspectrum8, libsndfile1")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS opense-basic)
include(CPack)
