# The program. It sees the library's public headers and nothing else of it.

file(GLOB_RECURSE app_sources CONFIGURE_DEPENDS *.c)
if(ROMLESS_WINDOW AND PKG_CONFIG_FOUND)
  pkg_check_modules(SDL2 sdl2)
endif()
if(NOT (ROMLESS_WINDOW AND SDL2_FOUND))
  list(FILTER app_sources EXCLUDE REGEX "/app/play/window/")
endif()

add_executable(romless ${app_sources})
target_include_directories(romless PRIVATE .)
target_compile_options(romless PRIVATE ${ROMLESS_STRICT})
target_link_libraries(romless PRIVATE romless_static)
set_target_properties(romless PROPERTIES INTERPROCEDURAL_OPTIMIZATION ${ROMLESS_LTO})

if(ROMLESS_WINDOW AND SDL2_FOUND)
  runtime_file_name("${SDL2_LINK_LIBRARIES}" sdl_file)
  target_compile_definitions(romless PRIVATE ROMLESS_SDL2_FILE="${sdl_file}")
  target_include_directories(romless SYSTEM PRIVATE ${SDL2_INCLUDE_DIRS})
endif()
