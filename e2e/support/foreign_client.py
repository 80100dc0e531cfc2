"""Opens a widget with pyzmq and protoc's code alone, from what docs/api.md says of the wire.

Usage: foreign_client.py ENDPOINT URL, with protoc's output on PYTHONPATH. Prints the widget's id.
"""
import sys

import rpcz_pb2
import webbrowser_pb2
import zmq

endpoint, url = sys.argv[1:]
socket = zmq.Context().socket(zmq.DEALER)
socket.setsockopt(zmq.RCVTIMEO, 15000)
socket.setsockopt(zmq.LINGER, 0)
socket.connect(endpoint)

header = rpcz_pb2.rpc_request_header(service="WebBrowser", method="newWidget")
request = webbrowser_pb2.NewWidgetRequest(url=url, x=10, y=20, width=300, height=200)
socket.send_multipart([b"", b"12345678", header.SerializeToString(), request.SerializeToString()])

empty, call_id, header_bytes, reply_bytes = socket.recv_multipart()
assert (empty, call_id) == (b"", b"12345678")
assert rpcz_pb2.rpc_response_header.FromString(header_bytes).status == 2
reply = webbrowser_pb2.IdReply.FromString(reply_bytes)
assert reply.HasField("code") and reply.code == 0, reply.message
print(reply.id)
