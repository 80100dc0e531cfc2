foreach name : ['h264', 'lines', 'mice', 'rtsp', 'wpa-parser']
  executable(
    'fuzz-' + name,
    name + '.c',
    sink_parsers,
    link_parsers,
    include_directories: include_directories('../link', '../sink'),
    c_args: fuzzing,
    link_args: fuzzing,
    dependencies: common,
  )
endforeach
