% Alamouti's code: two antennas, rate 1, each real symbol decoded alone.
syms s1 s2
X = [ s1        s2
     -conj(s2)  conj(s1)];
