#include "splash/picture.h"

#include <errno.h>
#include <png.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#define MAX_SIDE 8192
#define MAX_EXACT_BYTES (32 << 20)

static bool
fail(char cause[static 64], const char *text)
{
	snprintf(cause, 64, "%s", text);
	return false;
}

static void
blend_with_black(uint8_t *pixels, size_t size)
{
	for (uint8_t *pixel = pixels; pixel < pixels + size; pixel += 4) {
		if (pixel[3] == 255)
			continue;
		for (int i = 0; i < 3; i++)
			pixel[i] = pixel[i] * pixel[3] / 255;
		pixel[3] = 255;
	}
}

static bool
decode(struct picture *picture, png_image *image, char cause[static 64])
{
	size_t size = (size_t)image->width * image->height * 4;
	uint8_t *pixels;
	bool is_read;

	if (image->width > MAX_SIDE || image->height > MAX_SIDE)
		return fail(cause, "a side of it is longer than 8192 pixels");
	if (picture->width != 0 &&
	    (picture->width != (int)image->width || picture->height != (int)image->height))
		return fail(cause, "it has another size");
	if (ftruncate(picture->fd, size) < 0)
		return fail(cause, strerror(errno));
	pixels = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, picture->fd, 0);
	if (pixels == MAP_FAILED)
		return fail(cause, strerror(errno));

	image->format = PNG_FORMAT_BGRA;
	image->flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
	is_read = png_image_finish_read(image, NULL, pixels, 0, NULL);
	blend_with_black(pixels, size);
	picture->width = image->width;
	picture->height = image->height;
	picture->corner = pixels[2] << 16 | pixels[1] << 8 | pixels[0];
	munmap(pixels, size);
	return is_read || fail(cause, image->message);
}

/* The picture comes with the size that it must have, or with none. */
static bool
load(struct picture *picture, const char *path, char cause[static 64])
{
	png_image image = { .version = PNG_IMAGE_VERSION };
	bool is_loaded;

	picture->fd = memfd_create("mullion-picture", MFD_CLOEXEC);
	if (picture->fd < 0)
		return fail(cause, strerror(errno));
	is_loaded = png_image_begin_read_from_file(&image, path) ? decode(picture, &image, cause)
	                                                         : fail(cause, image.message);
	png_image_free(&image);
	if (!is_loaded)
		close(picture->fd);
	return is_loaded;
}

bool
picture_load(struct picture *picture, const char *path, char cause[static 64])
{
	*picture = (struct picture){ 0 };
	return load(picture, path, cause);
}

bool
picture_load_exact(struct picture *picture, const char *path, int width, int height)
{
	struct stat file;
	char cause[64];

	*picture = (struct picture){ .width = width, .height = height };
	return stat(path, &file) == 0 && S_ISREG(file.st_mode) && file.st_size <= MAX_EXACT_BYTES &&
	       load(picture, path, cause);
}
