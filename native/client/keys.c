#include "keys.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define KEY_LENGTH (KEY_SIZE - 1)
#define MAX_FILE_BYTES 4096
#define SECRET_LABEL "secret-key = \""

static bool
is_key(const char *text)
{
	static const char digits[] = "0123456789abcdefghijklmnopqrstuvwxyz"
	                             "ABCDEFGHIJKLMNOPQRSTUVWXYZ.-:+=^!/*?&<>()[]{}@%$#";
	uint8_t bytes[32];
	bool is_valid = strlen(text) == KEY_LENGTH && strspn(text, digits) == KEY_LENGTH &&
	                zmq_z85_decode(bytes, text);

	explicit_bzero(bytes, sizeof bytes);
	return is_valid;
}

code_t
keys_init(struct keys *keys, const char *server_key, const char *secret_file)
{
	const char *fault = NULL;

	if (*secret_file && !*server_key)
		fault = RPCZDECLAREDSECRETKEYFILE " needs " RPCZDECLAREDSERVERKEY
		                                  ", Mullion's public key.";
	else if (*server_key && !*secret_file)
		fault = RPCZDECLAREDSERVERKEY " needs " RPCZDECLAREDSECRETKEYFILE
		                              ", this client's own key.";
	else if (*server_key && !is_key(server_key))
		fault = RPCZDECLAREDSERVERKEY
		        " must be a public key, the 40 characters that mullionctl keygen prints.";
	else if (strlen(secret_file) >= sizeof keys->secret_file)
		fault = RPCZDECLAREDSECRETKEYFILE " is too long for a path.";
	if (fault)
		return outcome(WB_API_ERR_SYSTEM_ERROR, "%s", fault);
	strcpy(keys->server_key, server_key);
	strcpy(keys->secret_file, secret_file);
	return WB_API_SUCCESS;
}

bool
keys_are_on(const struct keys *keys)
{
	return *keys->server_key;
}

bool
keys_equal(const struct keys *a, const struct keys *b)
{
	return strcmp(a->server_key, b->server_key) == 0 &&
	       strcmp(a->secret_file, b->secret_file) == 0;
}

static code_t
cannot_use(const char *path, const char *cause)
{
	return outcome(WB_API_ERR_SYSTEM_ERROR, "Cannot use " RPCZDECLAREDSECRETKEYFILE " %s: %s.",
	               path, cause);
}

static code_t
cannot_open(const char *path, int error)
{
	/* A secret in the path's place must not reach a log. */
	if (is_key(path) || strstr(path, SECRET_LABEL))
		return outcome(WB_API_ERR_SYSTEM_ERROR,
		               "Cannot use " RPCZDECLAREDSECRETKEYFILE
		               ": %s. It takes a file's path, not a key.",
		               zmq_strerror(error));
	return cannot_use(path, zmq_strerror(error));
}

static bool
find_secret(const char *text, char secret[KEY_SIZE])
{
	const char *found = strstr(text, SECRET_LABEL);

	if (!found || strcspn(found += strlen(SECRET_LABEL), "\"") != KEY_LENGTH)
		return false;
	memcpy(secret, found, KEY_LENGTH);
	secret[KEY_LENGTH] = '\0';
	return is_key(secret);
}

static code_t
read_secret(const char *path, char secret[KEY_SIZE])
{
	char text[MAX_FILE_BYTES + 1] = "";
	/* Opening a FIFO would otherwise wait for ever. */
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
	struct stat status;
	bool is_found;

	if (fd < 0)
		return cannot_open(path, errno);
	is_found = fstat(fd, &status) == 0 && S_ISREG(status.st_mode) &&
	           read(fd, text, MAX_FILE_BYTES) > 0 && find_secret(text, secret);
	close(fd);
	explicit_bzero(text, sizeof text);
	if (!is_found)
		return cannot_use(
		        path, "it holds no secret key. Give a .key file from mullionctl keygen");
	if (status.st_mode & (S_IROTH | S_IWOTH))
		return cannot_use(path, "it is open to every user; mend that with chmod 600");
	return WB_API_SUCCESS;
}

static code_t
cannot_secure(void)
{
	return outcome(WB_API_ERR_SYSTEM_ERROR, "Cannot use keys (%s). Is libzmq built with CURVE?",
	               zmq_strerror(errno));
}

static code_t
secure(struct wire *wire, const char *server_key, const char *own_key, const char *secret)
{
	if (zmq_setsockopt(wire->socket, ZMQ_CURVE_SERVERKEY, server_key, KEY_SIZE) < 0 ||
	    zmq_setsockopt(wire->socket, ZMQ_CURVE_PUBLICKEY, own_key, KEY_SIZE) < 0 ||
	    zmq_setsockopt(wire->socket, ZMQ_CURVE_SECRETKEY, secret, KEY_SIZE) < 0)
		return cannot_secure();
	return WB_API_SUCCESS;
}

code_t
keys_secure_caller(const struct keys *keys, struct wire *wire, char own_key[KEY_SIZE])
{
	char secret[KEY_SIZE];
	code_t code;

	if (!keys_are_on(keys))
		return WB_API_SUCCESS;
	if (!(code = read_secret(keys->secret_file, secret)))
		code = zmq_curve_public(own_key, secret) < 0
		               ? cannot_secure()
		               : secure(wire, keys->server_key, own_key, secret);
	explicit_bzero(secret, sizeof secret);
	return code;
}

/*
 * A listener binds, yet is CURVE's client, so the handshake itself proves that the peer is Mullion.
 * Its pair is a new one: with the caller's, a relay could cross the two kinds of connection.
 */
code_t
keys_secure_listener(const struct keys *keys, struct wire *wire, char own_key[KEY_SIZE])
{
	char secret[KEY_SIZE];
	code_t code;

	if (!keys_are_on(keys))
		return WB_API_SUCCESS;
	code = zmq_curve_keypair(own_key, secret) < 0
	               ? cannot_secure()
	               : secure(wire, keys->server_key, own_key, secret);
	explicit_bzero(secret, sizeof secret);
	return code;
}
