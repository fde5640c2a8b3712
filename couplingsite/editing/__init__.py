"""The one guard for every form that writes.

``tokens``       each ``{% csrf_token %}`` also marks its form as shown once, to one user
``submissions``  so a form that is sent twice is carried out once
``unsent``       and one that cannot be taken, as after an expired sign-in, is kept
``merging``      a save changes only what its user changed, and asks where a colleague changed the same
``locking``      what a save has checked still holds when it writes

The first three need nothing from a view. A form that edits stored values inherits ``MergingForm``.
"""
