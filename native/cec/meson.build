executable('mullion-cec', 'main.c', install: true, install_dir: get_option('libdir') / 'mullion')
