"""From initial data to the blow-up, the core just before it, and a forecast from there."""

import hlsing

found = hlsing.blowup(u0="cos z", w0="cos z")
print(f"{found.verdict} at t = {found.time.value:.8f} +/- {found.time.error:.1e}")

state = hlsing.evolve(u0="cos z", w0="cos z", before=0.01)
print(f"max |w| = {state.max_w.value:.4f} on {len(state.z)} particles")

left = hlsing.forecast(state.offset, state.u.value, state.w.value).time
print(f"time left = {left.value:.8f} +/- {left.error:.1e}")
