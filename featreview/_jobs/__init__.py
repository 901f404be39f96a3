"""Work done in the background. A job's truth is its database row; the queue only wakes a worker."""
