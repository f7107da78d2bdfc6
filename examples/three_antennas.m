function G = three_antennas(s)
% The rate-1/2 orthogonal design of Tarokh, Jafarkhani and Calderbank: eight slots, three antennas.
R = [ s(1)  s(2)  s(3)
     -s(2)  s(1) -s(4)
     -s(3)  s(4)  s(1)
     -s(4) -s(3)  s(2)];
G = [R; conj(R)];
end
