/* Polls Mullion for events on a thread of its own, and passes each to its video. */
#pragma once

/* Prints "ready" once it is registered. The process exits if Mullion cannot be reached. */
void subscriber_start(void);
/* Ends the videos and the subscription. */
void subscriber_stop(void);
