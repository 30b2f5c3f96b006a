# The program. It sees the library's public header and nothing else of it.

file(GLOB_RECURSE app_sources CONFIGURE_DEPENDS *.c)
add_executable(romless ${app_sources})
target_include_directories(romless PRIVATE .)
target_compile_options(romless PRIVATE ${ROMLESS_STRICT})
target_link_libraries(romless PRIVATE romless_static)
set_target_properties(romless PROPERTIES INTERPROCEDURAL_OPTIMIZATION ${ROMLESS_LTO})
