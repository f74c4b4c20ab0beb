<section id="group"><slot /></section>
