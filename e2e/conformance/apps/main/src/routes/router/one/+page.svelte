<h1>One</h1>
