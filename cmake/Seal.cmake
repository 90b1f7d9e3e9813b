# cmake -D COMPILER=... -D NM=... -D OBJCOPY=... -D OUTPUT=... -P Seal.cmake -- OBJECTS
#
# Joins the library's objects into one in which only the public API is global. A linker keeps a single copy
# of each inline function, so without this our code could call the host's copy of an Eigen solver or of
# std::isfinite, compiled for another alignment or with -ffast-math.
cmake_minimum_required(VERSION 3.21)

set(objects "")
foreach(index RANGE ${CMAKE_ARGC})
  if(past_options)
    list(APPEND objects ${CMAKE_ARGV${index}})
  elseif(CMAKE_ARGV${index} STREQUAL "--")
    set(past_options TRUE)
  endif()
endforeach()

get_filename_component(folder ${OUTPUT} DIRECTORY)
file(MAKE_DIRECTORY ${folder})
execute_process(COMMAND_ERROR_IS_FATAL ANY
  COMMAND ${COMPILER} -r -nostdlib -fuse-ld=bfd -Wl,--force-group-allocation -o ${OUTPUT}.joined ${objects})

# objcopy cannot make GCC's "unique" data symbols local, so they get names of their own.
execute_process(COMMAND_ERROR_IS_FATAL ANY OUTPUT_VARIABLE symbols
  COMMAND ${NM} --defined-only --extern-only ${OUTPUT}.joined)
string(REGEX MATCHALL " u [^\n]+" unique "${symbols}")
list(TRANSFORM unique REPLACE "^ u (.+)$" "\\1 \\1.zerodim\n")
file(WRITE ${OUTPUT}.renamed "# old new\n" ${unique})

file(STRINGS ${CMAKE_CURRENT_LIST_DIR}/exports.map public REGEX "zerodim")
string(REGEX MATCHALL "[^ ;\\\\]+" public "${public}")
list(TRANSFORM public PREPEND --keep-global-symbol=)
execute_process(COMMAND_ERROR_IS_FATAL ANY
  COMMAND ${OBJCOPY} --redefine-syms=${OUTPUT}.renamed --localize-hidden --wildcard ${public} ${OUTPUT}.joined ${OUTPUT})
file(REMOVE ${OUTPUT}.joined ${OUTPUT}.renamed)
