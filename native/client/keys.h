/* CURVE keys, in ZeroMQ's text form. */
#pragma once

#include "wire.h"

#define KEY_SIZE 41
#define KEY_PATH_SIZE 1024

/* As the environment gives them. Both are empty without keys. */
struct keys {
	char server_key[KEY_SIZE];
	char secret_file[KEY_PATH_SIZE];
};

/* Takes the two variables' values, which are empty if not set. */
code_t keys_init(struct keys *keys, const char *server_key, const char *secret_file);
bool keys_are_on(const struct keys *keys);
bool keys_equal(const struct keys *a, const struct keys *b);

/*
 * Each makes the socket speak to none but the holder of Mullion's secret key, and stores the public
 * key that it goes by. Without keys they do nothing.
 */
code_t keys_secure_caller(const struct keys *keys, struct wire *wire, char own_key[KEY_SIZE]);
code_t keys_secure_listener(const struct keys *keys, struct wire *wire, char own_key[KEY_SIZE]);
