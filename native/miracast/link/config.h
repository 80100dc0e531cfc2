#pragma once

/* From the command line, and so from root: the sink has no say in these. */
struct config {
	/* The socket, and all else that the link writes. */
	char *run_dir;
	/* wpa_supplicant's ctrl_interface. */
	char *control_dir;
	/* NULL for the first that can do Wi-Fi Direct. */
	char *interface;
};
