#include "run-dir.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "log/log.h"
#include "options.h"

/* What the files of a start need. */
#define MIN_ROOM (256 * 1024)

static char path[PATH_MAX];
static int directory = -1;

static int
remove_entry(const char *name, const struct stat *status, int type, struct FTW *walk)
{
	remove(name);
	return 0;
}

void
run_dir_remove(void)
{
	close(directory);
	directory = -1;
	nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

static bool
has_room(void)
{
	int fd = run_dir_open("room", 0);
	bool fits = fd >= 0 && posix_fallocate(fd, 0, MIN_ROOM) == 0;

	close(fd);
	unlinkat(directory, "room", 0);
	return fits;
}

static bool
make_in(const char *parent)
{
	snprintf(path, sizeof path, "%s/mullion.XXXXXX", parent);
	if (!mkdtemp(path))
		return false;
	directory = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (has_room())
		return true;
	run_dir_remove();
	return false;
}

static bool
can_write_home(void)
{
	const char *home = variable("HOME") ? variable("HOME") : "/";
	char cache[PATH_MAX];

	snprintf(cache, sizeof cache, "%s/.cache/mullion/browser.v8", home);
	return access(cache, W_OK) == 0 || access(home, W_OK) == 0 || errno == ENOENT;
}

bool
run_dir_make(void)
{
	const char *runtime = variable("XDG_RUNTIME_DIR");
	const char *temporary = variable("TMPDIR") ? variable("TMPDIR") : "/tmp";
	char text[PATH_MAX + sizeof "/cache"];

	if (!runtime || access(runtime, W_OK) != 0) {
		if (!make_in(temporary))
			return false;
		setenv("XDG_RUNTIME_DIR", path, true);
	} else if (!make_in(runtime)) {
		if (!make_in(temporary))
			return false;
		log_own(LEVEL_WARNING, "%s is full, so this run's files are in %s", runtime, path);
	}
	/* Fonts and shaders need a cache. */
	if (!variable("XDG_CACHE_HOME") && !can_write_home()) {
		snprintf(text, sizeof text, "%s/cache", path);
		setenv("XDG_CACHE_HOME", text, true);
	}
	snprintf(text, sizeof text, "%d\n", getpid());
	run_dir_write("supervisor.pid", text, 0);
	run_dir_write("browser.pid", "0\n", 0);
	return true;
}

const char *
run_dir_path(void)
{
	return path;
}

static void
set_aside(int fd, size_t room)
{
	/* Not every file system can. */
	if (room)
		fallocate(fd, FALLOC_FL_KEEP_SIZE, 0, (off_t)room);
}

int
run_dir_open(const char *name, size_t room)
{
	int fd = openat(directory, name, O_WRONLY | O_CREAT | O_CLOEXEC, 0600);

	set_aside(fd, room);
	return fd;
}

void
run_dir_write(const char *name, const char *text, size_t room)
{
	int fd = run_dir_open(name, 0);
	ssize_t written = write(fd, text, strlen(text));

	if (written >= 0 && ftruncate(fd, written) == 0)
		set_aside(fd, room);
	close(fd);
}

void
run_dir_rename(const char *from, const char *to)
{
	renameat(directory, from, directory, to);
}
