# The core as a WebAssembly module. Fibers need Asyncify.

add_executable(romless bridge.c)
target_compile_options(romless PRIVATE ${ROMLESS_STRICT})
target_link_libraries(romless PRIVATE romless_static)
target_link_options(romless PRIVATE
  -sASYNCIFY -sALLOW_MEMORY_GROWTH -sMODULARIZE -sEXPORT_ES6 -sUSE_ES6_IMPORT_META=0
  -sENVIRONMENT=web -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0 --no-entry
  -sEXPORTED_FUNCTIONS=_malloc,_free,_romless_model_at,_romless_keycap_at)
set_target_properties(romless PROPERTIES SUFFIX .mjs RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
