<a href="/flash">Back</a>
