/* This run's private directory. A write that finds no room there is lost, and stops nothing. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Also sets XDG_RUNTIME_DIR and XDG_CACHE_HOME, where the usual ones are of no use. */
bool run_dir_make(void);
void run_dir_remove(void);
const char *run_dir_path(void);

/* Opens a file for writing, and makes it if need be, with room set aside for that many bytes. */
int run_dir_open(const char *name, size_t room);
/* Writes in place, which a full disk cannot refuse. */
void run_dir_write(const char *name, const char *text, size_t room);
void run_dir_rename(const char *from, const char *to);
