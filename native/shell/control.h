/* The mullion_shell_v1 global: the browser's requests, and the events that go back. */
#pragma once

#include "shell.h"

struct control *control_create(struct shell *shell);
void control_destroy(struct control *control);

/* An empty failure means success. */
void control_send_done(struct control *control, uint32_t serial, const char *failure);
void control_send_key(struct control *control, uint32_t code, bool pressed);
void control_send_animation_done(struct control *control, uint32_t serial);
void control_send_idle(struct control *control);
void control_handle_pong(struct control *control);
void control_handle_button_up(struct control *control);
