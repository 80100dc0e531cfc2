"""Usage: rtsp-server.py PORT PIPELINE. GStreamer's RTSP server, on loopback. It prints its port."""
import ctypes
import sys

gst = ctypes.CDLL("libgstrtspserver-1.0.so.0")


def call(name, *arguments, returns=ctypes.c_void_p):
    function = getattr(gst, name)
    function.restype = returns
    result = function(*arguments)
    return ctypes.c_void_p(result) if returns is ctypes.c_void_p else result


call("gst_init", None, None)
server = call("gst_rtsp_server_new")
call("gst_rtsp_server_set_address", server, b"127.0.0.1")
call("gst_rtsp_server_set_service", server, sys.argv[1].encode())
factory = call("gst_rtsp_media_factory_new")
call("gst_rtsp_media_factory_set_launch", factory, f"( {sys.argv[2]} )".encode())
mounts = call("gst_rtsp_server_get_mount_points", server)
call("gst_rtsp_mount_points_add_factory", mounts, b"/stream", factory)
if not call("gst_rtsp_server_attach", server, None, returns=ctypes.c_uint):
    sys.exit("The port is taken.")
print(call("gst_rtsp_server_get_bound_port", server, returns=ctypes.c_int), flush=True)
call("g_main_loop_run", call("g_main_loop_new", None, False))
