/* A PNG file, decoded into memory that can be shared. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct picture {
	/* Holds the rows as wl_shm's XRGB8888. What was transparent is black. */
	int fd;
	int width, height;
	/* The top left pixel, 0xrrggbb. */
	uint32_t corner;
};

/* The caller closes the descriptor. On failure, `cause` says why. */
bool picture_load(struct picture *picture, const char *path, char cause[static 64]);
