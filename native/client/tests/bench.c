/*
 * The C side of `npm run bench`.
 *   moves ID COUNT       prints the median round trip of setPositionAbsolute, in microseconds
 *   echoes URL COUNT     the same for a bare ZeroMQ echo with frames of the same sizes
 *   slow-moves ID COUNT  as moves, but the 99th percentile
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <webBrowserApi.h>
#include <zmq.h>

static unsigned long widget;
static void *echo;

static double
now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1e6 + now.tv_nsec / 1e3;
}

static bool
move(long step)
{
	return setPositionAbsolute(widget, step % 500, step % 300) == WB_API_SUCCESS;
}

static bool
bounce(long step)
{
	static const size_t sizes[] = { 0, 8, 33, 8 };
	char bytes[64] = "";
	bool worked = true;

	for (int i = 0; i < 4; i++)
		worked &= zmq_send(echo, bytes, sizes[i], i < 3 ? ZMQ_SNDMORE : 0) >= 0;
	for (int i = 0; i < 4; i++)
		worked &= zmq_recv(echo, bytes, sizeof bytes, 0) >= 0;
	return worked;
}

static int
compare(const void *a, const void *b)
{
	return (*(const double *)a > *(const double *)b) -
	       (*(const double *)a < *(const double *)b);
}

static bool
print_percentile(bool (*round_trip)(long step), long count, int percent)
{
	double *times = calloc(count, sizeof *times);
	bool worked = times;

	for (long step = 0; step < count && worked; step++) {
		double start = now_us();

		worked = round_trip(step);
		times[step] = now_us() - start;
	}
	if (worked) {
		qsort(times, count, sizeof *times, compare);
		printf("%.1f\n", times[count * percent / 100]);
	}
	free(times);
	return worked;
}

int
main(int argc, char **argv)
{
	bool worked = false;

	if (argc == 4 && strcmp(argv[1], "moves") == 0) {
		widget = atol(argv[2]);
		worked = print_percentile(move, atol(argv[3]), 50);
	} else if (argc == 4 && strcmp(argv[1], "slow-moves") == 0) {
		widget = atol(argv[2]);
		worked = print_percentile(move, atol(argv[3]), 99);
	} else if (argc == 4 && strcmp(argv[1], "echoes") == 0) {
		echo = zmq_socket(zmq_ctx_new(), ZMQ_DEALER);
		worked = zmq_connect(echo, argv[2]) == 0 &&
		         print_percentile(bounce, atol(argv[3]), 50);
	}
	if (!worked)
		fprintf(stderr, "client-bench failed. %s\n", wbLastError());
	return !worked;
}
