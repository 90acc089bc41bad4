# Temporal's dynamic configuration. The server does not start without this file, and Legajo needs no setting in it.
{}
