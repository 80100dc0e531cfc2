/* Decodes a PNG file into memory that can be shared. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct picture {
	/* The file holds the rows as wl_shm's XRGB8888. Transparent pixels have become black. */
	int fd;
	/* With this, they are its ARGB8888 instead. */
	bool has_alpha;
	int width, height;
	/* The corner is the colour of the top left pixel, 0xrrggbb. */
	uint32_t corner;
};

/* The caller closes the descriptor. On failure, `cause` says why. */
bool picture_load(struct picture *picture, const char *path, char cause[static 64]);
/* As picture_load, for a file that may be anything: only a whole picture of that size is taken. */
bool picture_load_exact(struct picture *picture, const char *path, int width, int height);
