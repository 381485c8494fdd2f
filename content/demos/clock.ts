const time = document.createElement('h1');
const style = { timeStyle: 'medium' } as const;

function tick(): void {
  const now = new Date();
  time.textContent = now.toLocaleString('en', style);
}

document.body.prepend(time);
setInterval(tick, 1000);
tick();
