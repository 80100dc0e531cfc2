#include "mice-message.h"

#include <string.h>

#include "text.h"

#define VERSION 1
#define HEAD_LENGTH 4
#define FIELD_HEAD_LENGTH 3
#define FIELD_NAME 0
#define FIELD_RTSP_PORT 2
#define FIELD_SOURCE_ID 3

static size_t
read_16(const guint8 *bytes)
{
	return bytes[0] << 8 | bytes[1];
}

/* Little-endian, unlike the numbers, unless a byte order mark says otherwise. */
static void
read_name(const guint8 *bytes, size_t length, struct mice_message *message)
{
	size_t mark = length >= 2 ? read_16(bytes) : 0, count = 0;
	gunichar2 units[MICE_MAX_MESSAGE_BYTES / 2];
	g_autofree char *name = NULL, *clean = NULL;

	for (size_t i = mark == 0xfeff || mark == 0xfffe ? 2 : 0; i + 1 < length; i += 2)
		units[count++] =
		        mark == 0xfeff ? read_16(bytes + i) : bytes[i] | (guint)bytes[i + 1] << 8;
	name = g_utf16_to_utf8(units, count, NULL, NULL, NULL);
	clean = text_clean(name ? name : "", sizeof message->name - 1);
	strcpy(message->name, clean);
}

gssize
mice_message_read(const guint8 *bytes, size_t length, struct mice_message *message)
{
	size_t size, at = HEAD_LENGTH;

	if (length < HEAD_LENGTH)
		return 0;
	size = read_16(bytes);
	if (size < HEAD_LENGTH || size > MICE_MAX_MESSAGE_BYTES || bytes[2] != VERSION)
		return -1;
	if (length < size)
		return 0;

	*message = (struct mice_message){ .command = bytes[3] };
	while (size - at >= FIELD_HEAD_LENGTH) {
		guint8 type = bytes[at];
		size_t field_length = read_16(bytes + at + 1);

		at += FIELD_HEAD_LENGTH;
		if (field_length > size - at)
			return -1;
		if (type == FIELD_NAME)
			read_name(bytes + at, field_length, message);
		else if (type == FIELD_RTSP_PORT && field_length == 2)
			message->rtsp_port = read_16(bytes + at);
		else if (type == FIELD_SOURCE_ID && field_length == sizeof message->source_id)
			memcpy(message->source_id, bytes + at, field_length);
		at += field_length;
	}
	return at == size ? (gssize)size : -1;
}

static void
append_field(GByteArray *message, guint8 type, const void *value, size_t length)
{
	g_byte_array_append(message, (guint8[]){ type, length >> 8, length }, FIELD_HEAD_LENGTH);
	g_byte_array_append(message, value, length);
}

GByteArray *
mice_message_write_stop(const char *name, const guint8 source_id[16])
{
	GByteArray *message = g_byte_array_new();
	glong count = 0;
	g_autofree gunichar2 *units = g_utf8_to_utf16(name, -1, NULL, &count, NULL);

	for (glong i = 0; i < count; i++)
		units[i] = GUINT16_TO_LE(units[i]);
	g_byte_array_append(message, (guint8[]){ 0, 0, VERSION, MICE_STOP_PROJECTION },
	                    HEAD_LENGTH);
	append_field(message, FIELD_NAME, units, 2 * count);
	append_field(message, FIELD_SOURCE_ID, source_id, 16);
	message->data[0] = message->len >> 8;
	message->data[1] = message->len;
	return message;
}
