#include "message.h"

#include <stdlib.h>
#include <string.h>

#define MIN_MS 100
#define DAY_MS 86400000

/* Steps over the word and the space after it. */
static bool
take_word(const char **text, const char *word)
{
	size_t length = strcspn(*text, " ");

	if (length != strlen(word) || memcmp(*text, word, length) != 0)
		return false;
	*text += length + ((*text)[length] == ' ');
	return true;
}

static bool
take_either(const char **text, const char *no, const char *yes, bool *choice)
{
	return (*choice = take_word(text, yes)) || take_word(text, no);
}

static bool
take_ms(const char **text, int64_t *ms)
{
	size_t length = strspn(*text, "0123456789");

	*ms = strtoll(*text, NULL, 10);
	*text += length;
	return length && take_word(text, "") && *ms >= MIN_MS && *ms <= DAY_MS;
}

bool
message_parse(struct message *message, const char *packet)
{
	const char **rest = &message->text;

	*message = (struct message){ .text = packet };
	if (take_word(rest, "log")) {
		message->kind = MESSAGE_LOG;
		return take_either(rest, "text", "json", &message->is_json) &&
		       record_take_level(rest, &message->level) && !**rest;
	}
	if (take_word(rest, "ready")) {
		message->kind = MESSAGE_READY;
		return take_ms(rest, &message->heartbeat_ms) && take_ms(rest, &message->hang_ms);
	}
	if (take_word(rest, "restart")) {
		message->kind = MESSAGE_RESTART;
		return take_either(rest, "browser", "weston", &message->is_weston) && **rest;
	}
	message->kind = strcmp(packet, "stable") == 0 ? MESSAGE_STABLE : MESSAGE_HEARTBEAT;
	return message->kind == MESSAGE_STABLE || strcmp(packet, "heartbeat") == 0;
}
