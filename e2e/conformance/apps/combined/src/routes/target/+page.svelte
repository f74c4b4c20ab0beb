<h1>Target</h1>
<a href="alias-one">by an answer that is saved</a>
<a href="alias-live">by one that is not</a>
