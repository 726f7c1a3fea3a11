import signal

# A shell starts a background job with Ctrl-C ignored, and child processes inherit that. The tests
# that interrupt a child would then wait for ever.
if signal.getsignal(signal.SIGINT) is signal.SIG_IGN:
    signal.signal(signal.SIGINT, signal.default_int_handler)
