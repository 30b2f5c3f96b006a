# The library. Its core needs libc alone; a folder named after another library is built only
# where that library is installed.

find_package(PkgConfig)
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c)
set(library_definitions "")
set(library_include_folders "")

# For a library that is opened at run time: the name of its file, such as libsndfile.so.1.
function(runtime_file_name link_libraries result)
  list(GET link_libraries 0 path)
  file(REAL_PATH ${path} path)
  cmake_path(GET path FILENAME name)
  string(REGEX REPLACE "(\\.so\\.[0-9]+).*" "\\1" name ${name})
  set(${result} ${name} PARENT_SCOPE)
endfunction()

macro(optional_library folder module)
  string(TOUPPER ${folder} name)
  if(PKG_CONFIG_FOUND AND NOT EMSCRIPTEN)
    pkg_check_modules(${name} ${module})
  endif()
  if(${name}_FOUND)
    runtime_file_name("${${name}_LINK_LIBRARIES}" file)
    list(APPEND library_definitions ROMLESS_HAVE_${name} ROMLESS_${name}_FILE="${file}")
    list(APPEND library_include_folders ${${name}_INCLUDE_DIRS})
  else()
    list(FILTER library_sources EXCLUDE REGEX "/src/.*/${folder}/")
  endif()
endmacro()

optional_library(libspectrum libspectrum)
optional_library(libpng libpng)
optional_library(libsndfile sndfile)

# GCC would pack the halves of a Spectrum number by way of vector registers and the stack.
if(CMAKE_C_COMPILER_ID STREQUAL GNU)
  file(GLOB sinclair_sources src/sinclair/basic/*.c src/sinclair/graphics/*.c src/sinclair/maths/*.c)
  set_source_files_properties(${sinclair_sources} PROPERTIES COMPILE_OPTIONS -fno-tree-slp-vectorize)
endif()

add_library(romless_static STATIC ${library_sources})
target_include_directories(romless_static PUBLIC include PRIVATE src)
target_include_directories(romless_static SYSTEM PUBLIC ${library_include_folders})
target_compile_definitions(romless_static PUBLIC ${library_definitions})
target_compile_options(romless_static PRIVATE ${ROMLESS_STRICT} ${ROMLESS_FAT_OBJECTS})
target_link_libraries(romless_static PUBLIC ${LIBPNG_LINK_LIBRARIES} ${CMAKE_DL_LIBS} m)
set_target_properties(romless_static PROPERTIES INTERPROCEDURAL_OPTIMIZATION ${ROMLESS_LTO})
