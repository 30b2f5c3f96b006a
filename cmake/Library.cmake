# The library. Its core needs libc alone; a folder named after another library is built only
# where that library is installed.

find_package(PkgConfig)
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c)
set(library_definitions "")
set(library_dependencies "")

macro(optional_library folder module)
  string(TOUPPER ${folder} name)
  if(PKG_CONFIG_FOUND AND NOT EMSCRIPTEN)
    pkg_check_modules(${name} IMPORTED_TARGET ${module})
  endif()
  if(${name}_FOUND)
    list(APPEND library_definitions ROMLESS_HAVE_${name})
    list(APPEND library_dependencies PkgConfig::${name})
  else()
    list(FILTER library_sources EXCLUDE REGEX "/src/.*/${folder}/")
  endif()
endmacro()

optional_library(libspectrum libspectrum)
optional_library(libpng libpng)
optional_library(libsndfile sndfile)

add_library(romless_static STATIC ${library_sources})
target_include_directories(romless_static PUBLIC include PRIVATE src)
target_compile_definitions(romless_static PUBLIC ${library_definitions})
target_compile_options(romless_static PRIVATE ${ROMLESS_STRICT})
target_link_libraries(romless_static PUBLIC ${library_dependencies} m)
set_target_properties(romless_static PROPERTIES INTERPROCEDURAL_OPTIMIZATION ${ROMLESS_LTO})
