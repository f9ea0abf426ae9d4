"""What a report says: its wording, numbers and figure geometry. Nothing here knows a back end."""
