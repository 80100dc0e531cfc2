/*
 * Usage: mullion-cec NAME PHYSICAL_ADDRESS DEVICE...
 *
 * Joins the CEC bus as a playback device, and passes messages between the kernel and the main
 * process, which has all the rules. PHYSICAL_ADDRESS is a number, or 0 to leave it to the driver.
 *
 * It prints "address PHYSICAL LOGICAL" at each change, and "message HEX" for each message. It sends
 * each record of its standard input, which is a length and 16 bytes, and ends when that closes.
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/cec.h>
#include <poll.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static const char *device;

static _Noreturn void
fail(const char *what)
{
	fprintf(stderr, "%s %s: %m\n", device, what);
	exit(EXIT_FAILURE);
}

/* The address 0 is a TV's own, as a capture card has it. */
static bool
leads_to_tv(int fd)
{
	__u16 address = 0;

	ioctl(fd, CEC_ADAP_G_PHYS_ADDR, &address);
	return address != 0 && address != CEC_PHYS_ADDR_INVALID;
}

/* A board has one device for each HDMI port. Some TVs look unplugged in standby. */
static int
open_device(char **paths)
{
	int fd;

	for (char **path = paths; *path; path++) {
		device = *path;
		fd = open(device, O_RDWR | O_NONBLOCK);
		if (fd >= 0 && leads_to_tv(fd))
			return fd;
		if (fd >= 0)
			close(fd);
	}
	device = paths[0];
	fd = open(device, O_RDWR | O_NONBLOCK);
	if (fd < 0)
		fail("cannot be opened");
	return fd;
}

/* The kernel's own way with the TV's keys stays off, or each key would come twice. */
static void
join(int fd, const char *name, __u16 physical_address)
{
	struct cec_log_addrs none = { 0 };
	struct cec_log_addrs own = {
		.cec_version = CEC_OP_CEC_VERSION_1_4,
		.num_log_addrs = 1,
		.vendor_id = CEC_VENDOR_ID_NONE,
		.primary_device_type = { CEC_OP_PRIM_DEVTYPE_PLAYBACK },
		.log_addr_type = { CEC_LOG_ADDR_TYPE_PLAYBACK },
		.all_device_types = { CEC_OP_ALL_DEVTYPE_PLAYBACK },
	};
	__u32 mode = CEC_MODE_INITIATOR | CEC_MODE_FOLLOWER;
	struct cec_caps caps;

	snprintf(own.osd_name, sizeof own.osd_name, "%s", name);
	if (ioctl(fd, CEC_ADAP_G_CAPS, &caps) != 0)
		fail("is no CEC adapter");
	if (ioctl(fd, CEC_S_MODE, &mode) != 0)
		fail("cannot be followed");
	if (physical_address && ioctl(fd, CEC_ADAP_S_PHYS_ADDR, &physical_address) != 0)
		fail("does not take cec.physical_address");
	if (caps.capabilities & CEC_CAP_LOG_ADDRS && (ioctl(fd, CEC_ADAP_S_LOG_ADDRS, &none) != 0 ||
	                                              ioctl(fd, CEC_ADAP_S_LOG_ADDRS, &own) != 0))
		fail("gives no logical address");
}

/* The kernel keeps only the last change of state, so an older one's values are never printed. */
static void
print_address(int fd)
{
	struct cec_event event;
	int logical;

	if (ioctl(fd, CEC_DQEVENT, &event) != 0 || event.event != CEC_EVENT_STATE_CHANGE)
		return;
	logical = ffs(event.state_change.log_addr_mask) - 1;
	printf("address %d %d\n", event.state_change.phys_addr,
	       logical < 0 ? CEC_LOG_ADDR_UNREGISTERED : logical);
}

/* What has a sequence number is the outcome of one of our own messages. */
static void
print_message(int fd)
{
	struct cec_msg message = { 0 };

	if (ioctl(fd, CEC_RECEIVE, &message) != 0 || message.sequence != 0)
		return;
	printf("message ");
	for (__u32 i = 0; i < message.len; i++)
		printf("%02x", message.msg[i]);
	printf("\n");
}

/* A record is written at once, and so is read whole. CEC promises no delivery, and nor does this.
 */
static bool
send_message(int fd)
{
	__u8 record[1 + CEC_MAX_MSG_SIZE];
	struct cec_msg message = { 0 };

	if (read(STDIN_FILENO, record, sizeof record) != sizeof record)
		return false;
	message.len = record[0];
	memcpy(message.msg, record + 1, CEC_MAX_MSG_SIZE);
	ioctl(fd, CEC_TRANSMIT, &message);
	return true;
}

int
main(int argc, char **argv)
{
	struct pollfd fds[] = { { .fd = STDIN_FILENO, .events = POLLIN },
		                { .events = POLLIN | POLLPRI } };
	int fd;

	if (argc < 4) {
		fputs("Usage: mullion-cec NAME PHYSICAL_ADDRESS DEVICE...\n", stderr);
		return 2;
	}
	setvbuf(stdout, NULL, _IOLBF, 0);
	fd = fds[1].fd = open_device(argv + 3);
	join(fd, argv[1], (__u16)atoi(argv[2]));
	for (;;) {
		if (poll(fds, 2, -1) < 0)
			continue;
		if (fds[1].revents & (POLLERR | POLLHUP)) {
			errno = ENODEV;
			fail("has gone");
		}
		if (fds[1].revents & POLLPRI)
			print_address(fd);
		if (fds[1].revents & POLLIN)
			print_message(fd);
		if (fds[0].revents && !send_message(fd))
			return 0;
	}
}
